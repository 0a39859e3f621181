/** Costa Rica's calculations, from ARESEP RE-0072-IE-2025. Internal. */
@NullMarked
package org.prepago.pricing.regulation.cr;

import org.jspecify.annotations.NullMarked;
