/** The regulators' calculations, by id. */
@NullMarked
package org.prepago.pricing.regulation;

import org.jspecify.annotations.NullMarked;
