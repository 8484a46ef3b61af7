/** XSLT transforms with Xalan, and the documents that they read. */
package dev.tricolor.suite.internal.xalan;
