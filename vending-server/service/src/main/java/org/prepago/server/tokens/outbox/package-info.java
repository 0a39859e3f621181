/** Holds what each meter must be given, and sends it until the meter answers. Internal. */
@NullMarked
package org.prepago.server.tokens.outbox;

import org.jspecify.annotations.NullMarked;
