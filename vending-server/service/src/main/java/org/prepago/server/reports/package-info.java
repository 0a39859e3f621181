/** Internal. Reports from the books, as CSV and XLSX. */
@NullMarked
package org.prepago.server.reports;

import org.jspecify.annotations.NullMarked;
