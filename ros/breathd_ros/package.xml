<?xml version="1.0"?>
<package format="3">
  <name>breathd_ros</name>
  <version>0.2.0</version>
  <description>Brings breathd's breathing rate, load advice and target from MQTT into ROS 2.</description>
  <maintainer email="maintainers@breathd.invalid">The breathd project</maintainer>
  <license>Apache-2.0</license>

  <exec_depend>diagnostic_msgs</exec_depend>
  <exec_depend>geometry_msgs</exec_depend>
  <exec_depend>launch</exec_depend>
  <exec_depend>launch_ros</exec_depend>
  <exec_depend>python3-paho-mqtt</exec_depend>
  <exec_depend>rcl_interfaces</exec_depend>
  <exec_depend>rclpy</exec_depend>
  <exec_depend>std_msgs</exec_depend>
  <exec_depend>std_srvs</exec_depend>

  <export>
    <build_type>ament_python</build_type>
  </export>
</package>
