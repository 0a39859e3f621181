/** Scenarios: a meter and the console commands to run on it, as text. Internal. */
@NullMarked
package org.prepago.meter.scenario;

import org.jspecify.annotations.NullMarked;
