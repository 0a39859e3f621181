/** Scenario files: reading them, running them, and reporting on them. Internal. */
@NullMarked
package org.prepago.tools.rig.scenario;

import org.jspecify.annotations.NullMarked;
