/** Internal. What every command shares: exit statuses, usage errors and logging. */
@NullMarked
package org.prepago.tools.cli;

import org.jspecify.annotations.NullMarked;
