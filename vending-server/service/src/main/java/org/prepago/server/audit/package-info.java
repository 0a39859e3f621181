/** Keeps the signed log of every change, and the clock by which changes are dated. Internal. */
@NullMarked
package org.prepago.server.audit;

import org.jspecify.annotations.NullMarked;
