/** Issues tokens under meters' keys, and chooses their identifiers. Internal. */
@NullMarked
package org.prepago.server.tokens;

import org.jspecify.annotations.NullMarked;
