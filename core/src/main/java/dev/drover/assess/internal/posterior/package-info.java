/**
 * The posterior of the integrated squared error, from emulators of the function and of the model.
 *
 * <p>{@code Emulation} fits a Matérn 3/2 and a Gaussian process to the training and test runs
 * together, and the Gaussian one again in bent inputs. With fewer than 4 (d + 2) runs in d inputs,
 * the inputs share a length scale and none is bent. {@code Emulator} mixes the processes by their
 * leave-one-out errors, after each has given way to the one before it where it is much less sure.
 * {@code SurrogateApproximation} has the model's predictions, or imitates them. {@code
 * IsePosterior} gives the error a mean m and a variance v, so that the ISE is ∫ m² dμ + ∫ v dμ,
 * where m blends the two {@code GapMeans}. With p fitted parameters, the bends aside, and N runs,
 * the emulator's part of v is raised by 2p / N for the optimism of the fit.
 *
 * <p>The estimate is the median of a {@code LogStudentPosterior}, with at most 8 degrees of
 * freedom. The variance of its logarithm adds up these doubts:
 *
 * <ul>
 *   <li>the size of v, from the scatter of the squared residuals;
 *   <li>4 ∫ m² v over the number of test runs, since the emulator may err with the model or against
 *       it;
 *   <li>2 ∫ v² / N, the chance size of what is not predicted;
 *   <li>the disagreement between the blends;
 *   <li>extrapolation to nodes that are less sure than any left-out run;
 *   <li>rare large errors, and features of the model that no run has met;
 *   <li>the imitation, and what may be counted twice;
 *   <li>the error of the mean over the nodes.
 * </ul>
 *
 * <p>{@code Diagnostics} adds the doubt about an empty region. The uncertainty of the length scales
 * is not integrated over: it enters through the measured residuals, the optimism and the heavy
 * tails.
 *
 * <p>The parameters are fitted on at most 384 runs, and on fewer beyond 27 inputs. Beyond 640 runs,
 * space is cut into cells of 160, and a prediction knows the 320 runs in and nearest to its cell.
 * The integral takes 8,192 Sobol' nodes, or 512 if nothing is fitted, or 32,768 over cells. Of
 * given predictions it takes a fixed random subset of at most 65,536. The order of the inputs
 * changes the nodes, and so the last digits.
 */
package dev.drover.assess.internal.posterior;
