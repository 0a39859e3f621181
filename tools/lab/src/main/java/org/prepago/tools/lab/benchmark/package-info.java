/** Benchmarks, each run beside its baseline in a JVM of its own. Internal. */
@NullMarked
package org.prepago.tools.lab.benchmark;

import org.jspecify.annotations.NullMarked;
