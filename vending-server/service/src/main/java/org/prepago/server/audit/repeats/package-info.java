/** Carries out a request once for each idempotency key. Internal. */
@NullMarked
package org.prepago.server.audit.repeats;

import org.jspecify.annotations.NullMarked;
