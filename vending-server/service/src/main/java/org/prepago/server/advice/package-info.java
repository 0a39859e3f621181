/** Internal. What a tariff would cost: over a range of consumption, and for one customer's load. */
@NullMarked
package org.prepago.server.advice;

import org.jspecify.annotations.NullMarked;
