/** Honduras's methods for unbilled energy, from Acuerdo CREE-141-2025. Internal. */
@NullMarked
package org.prepago.pricing.regulation.hn;

import org.jspecify.annotations.NullMarked;
