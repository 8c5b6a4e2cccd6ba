using System.Runtime.ExceptionServices;
using BinaryTools.Data;

namespace BinaryTools.Layouts.Fields;

/// <summary>Does the same work for the two sides of a comparison, at the same time where that pays.</summary>
internal sealed class BothSides(ByteSource ours, ByteSource theirs, Job job) : IDisposable
{
    private const int SmallestWorthThread = 64 << 10;

    // No less than a shell's own thread has, so that records may nest as deeply on either side.
    private const int StackSize = 16 << 20;

    private readonly CancellationTokenSource _stop = CancellationTokenSource.CreateLinkedTokenSource(job.Cancellation);

    /// <summary>For the second side's work, which must not report progress from its thread.</summary>
    public Job TheirJob => field ??= IsWorthThread ? new Job(null, _stop.Token) : job;

    private bool IsWorthThread =>
        Math.Min(ours.Length, theirs.Length) >= SmallestWorthThread
        && ours.IsConcurrent
        && theirs.IsConcurrent
        && Environment.ProcessorCount > 1;

    public (T Ours, T Theirs) Run<T>(Func<T> ourWork, Func<T> theirWork)
    {
        if (!IsWorthThread)
        {
            return (ourWork(), theirWork());
        }

        T? second = default;
        ExceptionDispatchInfo? failure = null;
        void Work()
        {
            try
            {
                second = theirWork();
            }
            catch (Exception exception)
            {
                failure = ExceptionDispatchInfo.Capture(exception);
            }
        }

        var worker = new Thread(Work, StackSize) { IsBackground = true };
        worker.Start();
        try
        {
            T first = ourWork();
            worker.Join();
            failure?.Throw();
            return (first, second!);
        }
        catch
        {
            // The caller is about to close the source.
            _stop.Cancel();
            worker.Join();
            throw;
        }
    }

    public void Dispose() => _stop.Dispose();
}
