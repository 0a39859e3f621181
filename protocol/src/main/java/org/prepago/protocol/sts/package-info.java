/** STS tokens (IEC 62055-41): keys, ciphers, and each kind of token in both directions. */
@NullMarked
package org.prepago.protocol.sts;

import org.jspecify.annotations.NullMarked;
