/**
 * What openPMD asks of a file format: a tree of groups and datasets, each with attributes. HDF5 and ADIOS2 are two
 * such stores. Types and attributes are plain values, so what was read from one store can be written to another.
 */
@NullMarked
package org.beamweight.openpmd.store;

import org.jspecify.annotations.NullMarked;
