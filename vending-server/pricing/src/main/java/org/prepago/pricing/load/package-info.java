/** Interval data, read from CSV or Green Button files and billed month by month. */
@NullMarked
package org.prepago.pricing.load;

import org.jspecify.annotations.NullMarked;
