/** Reads tokens, their values and their keys as people write them in files. Internal. */
@NullMarked
package org.prepago.tools.rig.token;

import org.jspecify.annotations.NullMarked;
