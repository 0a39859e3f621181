/** Generates the published suite of vectors. Internal. */
@NullMarked
package org.prepago.tools.rig.suite;

import org.jspecify.annotations.NullMarked;
