/** The fleet command, its console and its dashboard. Internal. */
@NullMarked
package org.prepago.tools.cli.fleet;

import org.jspecify.annotations.NullMarked;
