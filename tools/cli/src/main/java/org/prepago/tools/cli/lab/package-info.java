/** The commands that run the demo, the simulation, the soak test and the benchmarks. Internal. */
@NullMarked
package org.prepago.tools.cli.lab;

import org.jspecify.annotations.NullMarked;
