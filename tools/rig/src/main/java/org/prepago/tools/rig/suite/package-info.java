/** A meter's rules and features, and the published suite of vectors that tests them. Internal. */
@NullMarked
package org.prepago.tools.rig.suite;

import org.jspecify.annotations.NullMarked;
