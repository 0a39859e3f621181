/** What every regulatory calculation takes and gives. */
@NullMarked
package org.prepago.pricing.regulation.calculation;

import org.jspecify.annotations.NullMarked;
