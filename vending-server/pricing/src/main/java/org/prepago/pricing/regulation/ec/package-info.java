/** The dates and conditions of Ecuador's prepaid contracts. Internal. */
@NullMarked
package org.prepago.pricing.regulation.ec;

import org.jspecify.annotations.NullMarked;
