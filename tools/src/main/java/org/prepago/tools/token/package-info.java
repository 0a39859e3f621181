/** Internal. The token command. */
@NullMarked
package org.prepago.tools.token;

import org.jspecify.annotations.NullMarked;
