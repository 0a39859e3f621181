/** Internal. Why a request was turned down. */
@NullMarked
package org.prepago.server.refusal;

import org.jspecify.annotations.NullMarked;
