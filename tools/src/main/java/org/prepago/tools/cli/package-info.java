/** What every command shares: exit statuses, usage errors and logging. Internal. */
@NullMarked
package org.prepago.tools.cli;

import org.jspecify.annotations.NullMarked;
