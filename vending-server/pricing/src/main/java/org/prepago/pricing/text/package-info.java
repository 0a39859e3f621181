/** Numbers, dates and tables as people type and save them. Internal. */
@NullMarked
package org.prepago.pricing.text;

import org.jspecify.annotations.NullMarked;
