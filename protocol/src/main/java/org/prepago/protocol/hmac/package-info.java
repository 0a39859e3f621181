/** HMAC-SHA-256 with its set-up cost paid once. Internal. */
@NullMarked
package org.prepago.protocol.hmac;

import org.jspecify.annotations.NullMarked;
