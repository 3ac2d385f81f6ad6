/* A V4L2 camera of 640x480 at /dev/zero, for LD_PRELOAD, so that OpenCV's own backend runs.
 *
 * V4L2_FORMAT names its one format, such as MJPG. Its frames are the files 0, 1, 2... in the folder V4L2_FRAMES.
 */
#define _GNU_SOURCE
#include <dlfcn.h>
#include <errno.h>
#include <linux/videodev2.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/mman.h>
#include <sys/stat.h>
#include <sys/sysmacros.h>

enum { WIDTH = 640, HEIGHT = 480, BUFFER_BYTES = 2 * WIDTH * HEIGHT };

static void *buffers[VIDEO_MAX_FRAME];
static unsigned queue[VIDEO_MAX_FRAME], queued, frames_sent;

static int is_the_camera(int descriptor) {
    struct stat file;
    return fstat(descriptor, &file) == 0 && S_ISCHR(file.st_mode) && file.st_rdev == makedev(1, 5);
}

static unsigned format(void) {
    const char *code = getenv("V4L2_FORMAT");
    return v4l2_fourcc(code[0], code[1], code[2], code[3]);
}

/* This and the next two return 0, or an errno. */
static int enqueue(const struct v4l2_buffer *buffer) {
    for (unsigned place = 0; place < queued; place++)
        if (queue[place] == buffer->index)
            return EINVAL;
    queue[queued++] = buffer->index;
    return 0;
}

/* After the last frame, the camera is unplugged. */
static int dequeue(struct v4l2_buffer *buffer) {
    char path[4096];
    snprintf(path, sizeof path, "%s/%u", getenv("V4L2_FRAMES"), frames_sent++);
    FILE *frame = queued ? fopen(path, "rb") : NULL;
    if (!frame)
        return ENODEV;
    buffer->index = queue[0];
    memmove(queue, queue + 1, --queued * sizeof *queue);
    buffer->length = BUFFER_BYTES;
    buffer->bytesused = fread(buffers[buffer->index], 1, BUFFER_BYTES, frame);
    fclose(frame);
    return 0;
}

static int answer(unsigned request, void *data) {
    struct v4l2_buffer *buffer = data;
    struct v4l2_fmtdesc *listed = data;
    unsigned abilities = V4L2_CAP_VIDEO_CAPTURE | V4L2_CAP_STREAMING;
    switch (request) {
    case VIDIOC_QUERYCAP:
        *(struct v4l2_capability *)data = (struct v4l2_capability){.capabilities = abilities, .device_caps = abilities};
        return 0;
    case VIDIOC_ENUM_FMT:
        listed->pixelformat = format();
        return listed->index ? EINVAL : 0;
    case VIDIOC_G_FMT:
    case VIDIOC_S_FMT:
    case VIDIOC_TRY_FMT:
        ((struct v4l2_format *)data)->fmt.pix = (struct v4l2_pix_format){
            .width = WIDTH, .height = HEIGHT, .pixelformat = format(), .bytesperline = 2 * WIDTH, .sizeimage = BUFFER_BYTES};
        return 0;
    case VIDIOC_G_PARM:
    case VIDIOC_S_PARM:
        ((struct v4l2_streamparm *)data)->parm.capture.timeperframe = (struct v4l2_fract){1, 15};
        return 0;
    case VIDIOC_REQBUFS:
        queued = 0;
        return 0;
    case VIDIOC_QUERYBUF:
        buffer->length = BUFFER_BYTES;
        buffer->m.offset = buffer->index * BUFFER_BYTES;
        return 0;
    case VIDIOC_QBUF:
        return enqueue(buffer);
    case VIDIOC_DQBUF:
        return dequeue(buffer);
    case VIDIOC_STREAMON:
    case VIDIOC_STREAMOFF:
        return 0;
    default:
        return EINVAL;
    }
}

int ioctl(int descriptor, unsigned long request, void *data) {
    int (*usual)(int, unsigned long, void *) = dlsym(RTLD_NEXT, "ioctl");
    if (!is_the_camera(descriptor))
        return usual(descriptor, request, data);
    errno = answer(request, data);
    return errno ? -1 : 0;
}

void *mmap(void *address, size_t size, int protection, int flags, int descriptor, off_t offset) {
    void *(*usual)(void *, size_t, int, int, int, off_t) = dlsym(RTLD_NEXT, "mmap");
    if (!is_the_camera(descriptor))
        return usual(address, size, protection, flags, descriptor, offset);
    return buffers[offset / BUFFER_BYTES] = usual(NULL, size, PROT_READ | PROT_WRITE, MAP_PRIVATE | MAP_ANONYMOUS, -1, 0);
}
