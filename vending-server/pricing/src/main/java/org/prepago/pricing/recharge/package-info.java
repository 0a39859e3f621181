/** Prepaid sales, priced so that a month of them sums to the postpaid bill. */
@NullMarked
package org.prepago.pricing.recharge;

import org.jspecify.annotations.NullMarked;
