/** Colombia's savings programme, from CREG Resolution 101 042 of 2024. Internal. */
@NullMarked
package org.prepago.pricing.regulation.co;

import org.jspecify.annotations.NullMarked;
