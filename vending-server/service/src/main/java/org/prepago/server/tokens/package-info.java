/** Internal. Meters' keys, and the tokens issued under them. */
@NullMarked
package org.prepago.server.tokens;

import org.jspecify.annotations.NullMarked;
