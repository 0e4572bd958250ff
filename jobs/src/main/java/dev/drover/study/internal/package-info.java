/**
 * Each command's job as one call, which commands, campaigns and DataFrames share.
 *
 * <p>An {@code AssessJob} shows how the layers meet. It reads each {@code Table}, and an {@code
 * InputSource} joins the roles of the columns and the distribution into an {@code InputSpace}. A
 * {@code RunReader} turns rows into runs, which may be curves or may have failed, and DataFrames
 * join there. An {@code Assessor} confines the distribution to where runs succeed, assesses each
 * pair of columns and ranks the models. Campaigns join at that step.
 *
 * <p>Warnings go to the {@code JobContext} as they arise, which shows them and keeps them for the
 * result. A job names its stages there too, and the console reports the current one from a thread
 * of its own, so that no long step is silent.
 */
package dev.drover.study.internal;
