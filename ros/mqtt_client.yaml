# For ika-rwth-aachen/mqtt_client:
#   ros2 launch mqtt_client standalone.launch.xml params_file:=mqtt_client.yaml
# Replace robot-1 with the daemon's id. The types are pinned, or the bridge would guess each message's anew.
# A bridge passes on what arrives and cannot say that nothing does: breathd_node.py can.
/**/*:
  ros__parameters:
    broker:
      host: localhost
      port: 1883
    bridge:
      mqtt2ros:
        mqtt_topics:
          - breathd/robot-1/rate
          - breathd/robot-1/no_response
          - breathd/robot-1/status
          - breathd/robot-1/load
          - breathd/robot-1/phase
        breathd/robot-1/rate:
          ros_topic: /breathd/rate
          ros_type: std_msgs/msg/Float32
          primitive: true
        breathd/robot-1/no_response:
          ros_topic: /breathd/no_response
          ros_type: std_msgs/msg/Bool
          primitive: true
        breathd/robot-1/status:
          ros_topic: /breathd/status
          ros_type: std_msgs/msg/String
          primitive: true
        breathd/robot-1/load:
          ros_topic: /breathd/load_json
          ros_type: std_msgs/msg/String
          primitive: true
        breathd/robot-1/phase:
          ros_topic: /breathd/phase_json
          ros_type: std_msgs/msg/String
          primitive: true
      ros2mqtt:
        ros_topics:
          - /breathd/context_json
        /breathd/context_json:
          mqtt_topic: breathd/robot-1/context
          ros_type: std_msgs/msg/String
          primitive: true
