/** Many meters on one virtual clock, whose households use energy and buy credit. Internal. */
@NullMarked
package org.prepago.meter.fleet;

import org.jspecify.annotations.NullMarked;
