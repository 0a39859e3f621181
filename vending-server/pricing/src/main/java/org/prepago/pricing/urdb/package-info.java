/** Tariffs from the OpenEI Utility Rate Database, translated into Prepago's format. */
@NullMarked
package org.prepago.pricing.urdb;

import org.jspecify.annotations.NullMarked;
