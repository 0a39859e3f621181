/** Runs the operators' commands, most of which are declared beside their routes in the service. */
@NullMarked
package org.prepago.tools.cli.counter.office;

import org.jspecify.annotations.NullMarked;
