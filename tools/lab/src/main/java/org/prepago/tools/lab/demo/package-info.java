/** The demo: a whole system on free ports, and the steps of one month on it. Internal. */
@NullMarked
package org.prepago.tools.lab.demo;

import org.jspecify.annotations.NullMarked;
