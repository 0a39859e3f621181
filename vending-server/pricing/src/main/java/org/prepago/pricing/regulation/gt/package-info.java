/** Guatemala's calculations, from the CNEE's resolution of 26 June 2006 for Tacaná. Internal. */
@NullMarked
package org.prepago.pricing.regulation.gt;

import org.jspecify.annotations.NullMarked;
