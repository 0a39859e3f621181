/** Internal. What each meter has yet to be given, and its delivery. */
@NullMarked
package org.prepago.server.outbox;

import org.jspecify.annotations.NullMarked;
