namespace BinaryTools.Files.Disks;

/// <summary>
/// An open file on Linux or macOS. It flushes and closes by itself, because .NET drops the errors of both.
/// </summary>
internal sealed unsafe class UnixFile(FileStream stream) : StreamFile(stream)
{
    private int Descriptor
    {
        get
        {
            if (Handle.IsClosed)
            {
                throw new ObjectDisposedException(nameof(UnixFile));
            }

            return (int)Handle.DangerousGetHandle();
        }
    }

    /// <summary>The error of a flush, or 0. A file system that has nothing to flush is no error.</summary>
    public static int Flush(int descriptor)
    {
        // On macOS, only F_FULLFSYNC empties the drive's own cache.
        const int FullSync = 51;
        if (Libc.IsMacOS && Errno.Of(() => Libc.fcntl(descriptor, FullSync, null)) == 0)
        {
            return 0;
        }

        int error = Errno.Of(() => Libc.fsync(descriptor));
        return Errno.IsUnsupported(error) ? 0 : error;
    }

    // On macOS, poll does not work on devices.
    public override Func<int, bool>? WaitForBytes => Libc.IsLinux ? Poll : null;

    public override FileState Examine() => UnixStat.Of(Descriptor);

    public override void Flush()
    {
        int error = Flush(Descriptor);
        if (error != 0)
        {
            throw Errno.Failure(error, "The data could not be flushed to the disk");
        }
    }

    public override void Close()
    {
        // Mono keeps a table of its descriptors, and aborts if one is closed behind its back.
        if (Environment.Version.Major == 4)
        {
            Dispose();
            return;
        }

        int descriptor = Descriptor;
        Handle.SetHandleAsInvalid();

        // Never tried again: the descriptor is gone even after a failure.
        int error = Libc.close(descriptor) < 0 ? Errno.Last : 0;
        Dispose();
        if (error is not (0 or Errno.Interrupted))
        {
            throw Errno.Failure(error, "The file could not be closed");
        }
    }

    // A file system without locks cannot keep anyone out, and that must not stop the write.
    public override bool TryLock()
    {
        const int ExclusiveWithoutWaiting = 2 | 4;
        bool hasRangeLocks = Libc.IsLinux && Environment.Is64BitProcess;
        int error = Errno.Of(() => hasRangeLocks ? LockFarByte() : Libc.flock(Descriptor, ExclusiveWithoutWaiting));
        return !Errno.IsLocked(error);
    }

    public override bool TrySetOwner(Owner owner) =>
        Succeeds(() => Libc.fchown(Descriptor, owner.User, owner.Group), "The owner could not be set");

    public override bool TrySetPermissions(Permissions permissions) =>
        Succeeds(() => Libc.fchmod(Descriptor, permissions.Bits), "The permissions could not be set");

    public override IReadOnlyList<string> CopyAttributes(DiskFile model)
    {
        const int AclAndAttributes = 1 | 4;
        int from = ((UnixFile)model).Descriptor;
        if (Libc.IsLinux)
        {
            return LinuxAttributes.Copy(from, Descriptor);
        }

        int error = Errno.Of(() => Libc.fcopyfile(from, Descriptor, 0, AclAndAttributes));
        if (error != 0 && !Errno.IsRefusal(error))
        {
            throw Errno.Failure(error, "The extended attributes could not be copied");
        }

        return error == 0 || Errno.IsUnsupported(error) ? [] : ["its extended attributes"];
    }

    public override void StartFlush(long offset, long length)
    {
        const uint WriteWithoutWaiting = 2;
        if (Libc.IsLinux && Environment.Is64BitProcess)
        {
            // A failure of the write shows in the flush that follows.
            _ = Libc.sync_file_range(Descriptor, offset, length, WriteWithoutWaiting);
        }
    }

    private static bool Succeeds(Func<int> call, string what)
    {
        int error = Errno.Of(call);
        if (error != 0 && !Errno.IsRefusal(error))
        {
            throw Errno.Failure(error, what);
        }

        return error == 0;
    }

    private bool Poll(int milliseconds)
    {
        const int Readable = 1;

        // struct pollfd: the descriptor, then the events asked for and those found.
        int* request = stackalloc int[] { Descriptor, Readable };
        int ready = Libc.poll(request, 1, milliseconds);

        // Any other failure shows in the read.
        return ready > 0 || (ready < 0 && Errno.Last != Errno.Interrupted);
    }

    // Not flock, which every .NET program takes on a file that it merely has open.
    private int LockFarByte()
    {
        const int SetLockOfOpenFile = 37;
        const long WriteLock = 1;

        // struct flock: the type and the origin, the start, the length, the process.
        long* range = stackalloc long[] { WriteLock, long.MaxValue - 1, 1, 0 };
        return Libc.fcntl(Descriptor, SetLockOfOpenFile, range);
    }
}
