/** The reports of a replay: JUnit XML for a CI server, and a page for people. */
@NullMarked
package org.prepago.tools.rig.report;

import org.jspecify.annotations.NullMarked;
