/** Exact amounts of money and energy. */
@NullMarked
package org.prepago.pricing.money;

import org.jspecify.annotations.NullMarked;
