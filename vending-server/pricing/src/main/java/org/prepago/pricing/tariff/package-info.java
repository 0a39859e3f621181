/** Tariffs read from data files, and the postpaid bills that they give. */
@NullMarked
package org.prepago.pricing.tariff;

import org.jspecify.annotations.NullMarked;
