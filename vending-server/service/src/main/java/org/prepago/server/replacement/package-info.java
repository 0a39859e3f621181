/** Internal. Gives an account a new meter, and moves its credit across. */
@NullMarked
package org.prepago.server.replacement;

import org.jspecify.annotations.NullMarked;
