/** What every tool needs: private output files, scratch folders, usage errors and exit statuses. Internal. */
@NullMarked
package org.prepago.tools.client.io;

import org.jspecify.annotations.NullMarked;
