/** The reports that show where energy or cash goes missing. Internal. */
@NullMarked
package org.prepago.server.reports.protection;

import org.jspecify.annotations.NullMarked;
