/** The files around a scenario: its own, the loads that it plays, and the report on it. Internal. */
@NullMarked
package org.prepago.tools.rig.scenario;

import org.jspecify.annotations.NullMarked;
