# These are the defaults. ros2 param describe says what each is for.
/**:
  ros__parameters:
    id: robot-1
    host: localhost
    port: 1883
    username: ""
    password_file: ""
    ca_file: ""
    cert_file: ""
    key_file: ""
    frame_id: camera_optical_frame
    head_frame_id: head_zero_optical_frame
    diagnostic_name: breathd
    # Where the service select looks for a face.
    select_pan_deg: 0.0
    select_tilt_deg: 0.0
    # The service start_workout sends these, with the limits below. A baseline of 0 is learnt.
    workout_label: ""
    workout_latch_rest: false
    workout_baseline_bpm: 0.0
    # The stage that the service set_stage starts.
    workout_stage: ""
    # What the services measure and set_baseline send.
    measure_seconds: 60
    set_baseline_bpm: 0.0
    # In breaths a minute. With 0, the daemon keeps its own.
    ease_above_bpm: 0.0
    rest_above_bpm: 0.0
    rest_below_bpm: 0.0
    # In seconds, from 5 to 30. With 0, the daemon keeps its own.
    talk_grace_s: 0.0
