/** Changes meters' keys, and issues again any credit that a change would strand. Internal. */
@NullMarked
package org.prepago.server.tokens.keychange;

import org.jspecify.annotations.NullMarked;
