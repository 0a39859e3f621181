/** A token as the digits that a customer types, whatever its scheme. */
@NullMarked
package org.prepago.protocol.token;

import org.jspecify.annotations.NullMarked;
