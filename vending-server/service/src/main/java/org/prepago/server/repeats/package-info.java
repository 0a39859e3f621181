/** Internal. Idempotency keys, and the record that makes a repeated request a repeat. */
@NullMarked
package org.prepago.server.repeats;

import org.jspecify.annotations.NullMarked;
