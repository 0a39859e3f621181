/** Corrects the prices of a tariff, for every account that was billed under it. Internal. */
@NullMarked
package org.prepago.server.sales.corrections;

import org.jspecify.annotations.NullMarked;
