/** The token command. Internal. */
@NullMarked
package org.prepago.tools.token;

import org.jspecify.annotations.NullMarked;
